import { Component } from '@angular/core';
import { Preview } from './preview';

@Component({
  selector: 'app-notes',
  imports: [Preview],
  template: `
    <p style="height: 2000px">Notes</p>
    <app-preview />
    <button>Preview</button>
  `,
})
export class Notes {}
