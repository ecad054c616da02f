import Lost from './Lost.jsx';

export default function NotFound() {
  return <Lost />;
}
