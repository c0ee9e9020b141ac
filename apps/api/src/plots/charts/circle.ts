import type { Subject } from '../subject';
import { WORDS } from '../why/circle-words';
import { layeredSectionOf } from '../why/layered-section';
import type { Chart, Layer } from './schema';

/** Water that is not all measured has no line, and neither has the circle that follows from it. */
export function circleCharts(subject: Subject<'section'>): Chart[] {
  const words = WORDS[subject.locale];
  const { layers, firmBase, waterTable, slip, isMeasured } = layeredSectionOf(subject);
  const lines: Layer[] = [
    ...layers.map(({ name, top }, index): Layer => ({
      name: index === 0 ? words.ground : name,
      style: index === 0 ? 'line' : 'dashed',
      points: top,
    })),
    { name: words.base, style: 'dashed', points: firmBase },
    { name: words.circle, style: 'line', points: isMeasured ? slip : [] },
    { name: words.water, style: 'line', points: isMeasured ? waterTable : [] },
  ];
  return [
    {
      id: 'section',
      title: words.title,
      summary: '',
      x: { label: words.distance, unit: 'm', scale: 'linear' },
      y: { label: words.elevation, unit: 'm', scale: 'linear' },
      layers: lines.filter(({ points }) => points.length > 0),
    },
  ];
}
