export default function Missing() {
  return <p>No such room</p>;
}
