export const print = () => console.log('A receipt, which only a click loads.');
