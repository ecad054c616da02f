export default 'Press any key.';
