import Papa from 'papaparse';
import './book.css';

export default function Book() {
  return <pre className="book">{Papa.unparse([['Emma', 1815]])}</pre>;
}
