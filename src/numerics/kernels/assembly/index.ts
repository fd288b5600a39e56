export { addUpdate, clear, eliminate, move } from './front';
export { multiplyRows } from './products';
export { substitute } from './substitute';
