import { provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import { routes } from './routes';
import Site from './site';

bootstrapApplication(Site, { providers: [provideZonelessChangeDetection(), provideRouter(routes)] });
