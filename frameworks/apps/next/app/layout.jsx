import Script from 'next/script';
import './site.css';

export default function Site({ children }) {
  return (
    <html lang="en">
      <body className="site">
        {children}
        <Script src="/library/consent.js" strategy="beforeInteractive" />
      </body>
    </html>
  );
}
