import type { Values } from '../../cards/layout.js';
import type { SolidModel } from '../../solvers/solid/model/model.js';
import type { MeshSource } from '../shared/solid/check-mesh.js';
import type { CONTROL } from './layouts.js';
import type { PalosMaterial } from './material.js';
import type { NodeData } from './read-nodes.js';

export interface PalosProblem {
  readonly control: Values<typeof CONTROL.fields>;
  readonly model: SolidModel;
  readonly materials: readonly PalosMaterial[];
  readonly nodeData: NodeData;
  readonly source: MeshSource;
}
