export default function Home() {
  return <button onClick={() => import('../print.js').then(({ print }) => print())}>Print</button>;
}
