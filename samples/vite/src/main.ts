import { Screening } from './screening';

const screening = new Screening(10);
const free = document.querySelector('output')!;
const notice = document.querySelector('pre')!;

// The form has a bug: it never compares the number with the free seats. A checked build says so at once.
document.querySelector('form')!.addEventListener('submit', (event) => {
  event.preventDefault();
  try {
    const seats = screening.book(document.querySelector('input')!.valueAsNumber);
    notice.textContent = `Your seats: ${seats.join(', ')}`;
  } catch (error) {
    notice.textContent = String(error);
  }
  free.value = String(screening.free);
});

free.value = String(screening.free);
