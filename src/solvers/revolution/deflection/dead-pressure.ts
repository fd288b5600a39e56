import type { Circle } from '../../../fem/fourier/circle.js';
import type { Space } from '../assembly/space.js';
import type { NonlinearTerms } from '../element/deflected-state.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import type { InitialSlope } from '../element/nonlinear-strain.js';
import { SurfaceLoading } from '../loads/surface-loading.js';
import type { LoadCase } from '../model/load-case.js';

const EVEN = [false];

/** A pressure that does not follow the wall still acts on the imperfect surface: along its normal, and on its area. */
export class DeadPressure {
  private readonly loading: SurfaceLoading;
  private readonly around: Float64Array;

  constructor(
    space: Space,
    loadCase: LoadCase,
    private readonly circle: Circle,
  ) {
    this.loading = new SurfaceLoading(space, { ...loadCase, pressureFollows: true });
    this.around = new Float64Array(circle.angles.length);
  }

  findTerms(
    ips: readonly IntegrationPoint[],
    slopes: readonly InitialSlope[],
    factors: Float64Array,
    terms: NonlinearTerms,
  ): void {
    const { loading, around } = this;
    for (let point = 0; point < ips.length; point++) {
      if (!ips[point].wall) continue;
      const { state } = slopes[point];
      const j = terms.start(point);
      loading.read(ips[point], factors);
      this.circle.synthesize(EVEN, loading.pressure, around);
      for (let k = 0; k < around.length; k++) {
        terms.pDilation[j + k] = around[k] * state.dilation[k];
        terms.pWs[j + k] = around[k] * state.ws[k];
        terms.pWt[j + k] = around[k] * state.wt[k];
      }
    }
  }
}
