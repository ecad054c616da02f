import { curve } from 'chart-math';
export default () => curve(window.stock);
