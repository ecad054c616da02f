import { Component } from '@angular/core';
import { marked } from 'marked';

@Component({ selector: 'app-preview', template: '<output>{{ html }}</output>' })
export class Preview {
  html = marked.parseInline('*Emma*');
}
