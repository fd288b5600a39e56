export { synthesize } from './fourier';
export { addUpdate, clear, eliminate, move } from './front';
export { multiplyRows } from './products';
export { addRingForces } from './ring-product';
export { substitute } from './substitute';
