import { lazy, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter, Route, Routes } from 'react-router-dom';
import Home from './pages/Home.jsx';
import './index.css';

const Books = lazy(() => import('./pages/Books.jsx'));
const Book = lazy(() => import(/* webpackChunkName: "book" */ './pages/Book.jsx'));
const Loans = lazy(() => import('./pages/Loans.jsx'));

createRoot(document.getElementById('root')).render(
  <BrowserRouter basename="/library">
    <Suspense>
      <Routes>
        <Route index element={<Home />} />
        <Route path="books" element={<Books />}>
          <Route index element={<p>All books</p>} />
          <Route path=":id" element={<Book />} />
        </Route>
        <Route path="loans" element={<Loans />} />
      </Routes>
    </Suspense>
  </BrowserRouter>,
);
