import { Component } from '@angular/core';
import { marked } from 'marked';
import { shapes } from './shapes';

@Component({ selector: 'app-preview', template: '<output [title]="shapes">{{ html }}</output>' })
export class Preview {
  html = marked.parseInline('*Emma*');
  shapes = shapes;
}
