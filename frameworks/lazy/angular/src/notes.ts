import { Component } from '@angular/core';
import { RouterLink } from '@angular/router';

@Component({ selector: 'app-notes', imports: [RouterLink], template: '<button routerLink="/preview">Preview</button>' })
export class Notes {}
