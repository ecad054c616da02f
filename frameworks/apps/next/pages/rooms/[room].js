import Script from 'next/script';

export const getServerSideProps = () => ({ props: {} });

export default function Room() {
  return <Script src="/library/survey.js" strategy="lazyOnload" />;
}
