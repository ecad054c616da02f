console.log('This site keeps one cookie.');
