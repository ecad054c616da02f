import Vue from 'vue';
import Router from 'vue-router';
import Home from './views/Home.vue';

const routes = [
  { path: '/', component: Home },
  {
    path: '/books',
    component: () => import('./views/Books.vue'),
    children: [{ path: ':id', component: () => import(/* webpackChunkName: "book" */ './views/Book.vue') }],
  },
  { path: '/loans', component: () => import('./views/Loans.vue') },
];

Vue.use(Router);
const router = new Router({ mode: 'history', base: '/library/', routes });
new Vue({ router, render: (create) => create('router-view') }).$mount('#app');
