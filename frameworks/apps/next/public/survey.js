console.log('How was your visit?');
