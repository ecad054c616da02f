import Script from 'next/script';
import Fines from './Fines.jsx';

export const dynamic = 'force-dynamic';

export default function Account() {
  return (
    <>
      <Fines />
      <Script src="/library/chat.js" />
      <Script src="/library/survey.js" strategy="lazyOnload" />
    </>
  );
}
