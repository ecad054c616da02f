import { createApp } from 'vue';
import Card from './Card.vue';
import './plain.js';

createApp(Card).mount('body');
