export default function hours(request, response) {
  response.end('9 to 5');
}
