import Script from 'next/script';

export default function Hours() {
  return (
    <>
      <Script src="/library/chat.js" />
      <Script src="/library/survey.js" strategy="lazyOnload" />
    </>
  );
}
