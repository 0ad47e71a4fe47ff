import type { VNode } from 'preact';
import { framesOfLayer } from '../../../project/edits/layers.ts';
import type { Layer, MarkLayer } from '../../../project/layer.ts';
import { type Position, pointsOf, withBox, withPoints } from '../../../project/layer-geometry.ts';
import { clamp, type Point } from '../../../project/rect.ts';
import { type Handle, snappingFor } from '../../../project/view/dragging.ts';
import { boundsOfLayer } from '../../../render/layers/layer-bounds.ts';
import { editLayer, typeInto } from '../actions/layer-actions.ts';
import { trackDrag } from '../gestures/track-drag.ts';
import { layerName } from '../layer-name.ts';
import { toolSettings } from '../session/editor-view.ts';
import { ALL_HANDLES, Box, type BoxChange, type BoxRules } from './box.tsx';
import type { OverlayProps } from './surface.ts';

export const GRID_CELLS = 12;
export const FONT_SIZES = { least: 0.02, most: 0.5 };
const SNAP_REACH_PX = 6;

export interface LayerBoxProps extends OverlayProps {
  layer: Layer;
  position: Position;
  onGuides: (guides: Partial<Point>) => void;
}

const travelOf = (position: Position): number => (position === 'end' ? 1 : 0);

function handlesOf({ kind }: Layer): readonly Handle[] {
  if (kind === 'arrow') return [];
  if (kind === 'image') return ALL_HANDLES.filter(({ x, y }) => x && y);
  return kind === 'caption' ? ALL_HANDLES.filter(({ x }) => x) : ALL_HANDLES;
}

/** A moving layer is shown at the end of its way that is being changed. */
function showEndOfWay({ session, layer, position }: LayerBoxProps): void {
  const index = layer.end && framesOfLayer(session.project.value, layer.id).at(position === 'end' ? -1 : 0);
  if (index === undefined) session.player.pause();
  else session.scrub(index, position === 'end' ? Number.POSITIVE_INFINITY : 0);
}

export function boxRulesOf(props: LayerBoxProps): BoxRules {
  const { session, surface, layer, position, onGuides } = props;
  const project = session.project.value;
  const rect = boundsOfLayer(project, layer, travelOf(position));
  const snapping = snappingFor(
    surface.size,
    toolSettings.value.snapToGrid ? GRID_CELLS : 1,
    SNAP_REACH_PX / surface.zoom,
  );
  // A caption's sides change where it wraps, and its corners its size.
  const scales = (handle?: Handle): boolean =>
    layer.kind === 'image' || (layer.kind === 'caption' && Boolean(handle?.y));
  const onChange = ({ rect: box, handle, gesture }: BoxChange): void => {
    const placed = withBox(project, layer, box, position);
    if (placed.kind === 'caption' && scales(handle)) {
      const fontSize = clamp((placed.fontSize * box.width) / rect.width, FONT_SIZES.least, FONT_SIZES.most);
      editLayer(session, placed, { ...placed, fontSize }, gesture);
    } else editLayer(session, layer, placed, gesture);
    showEndOfWay(props);
  };
  const rules: BoxRules['rules'] = (handle) => ({
    snapping,
    aspect: scales(handle) ? rect.width / rect.height : undefined,
  });
  return { surface, rect, rules, onChange, onGuides };
}

function ArrowEnds({ session, surface, layer, position }: LayerBoxProps & { layer: MarkLayer }): VNode {
  const project = session.project.value;
  const ends = pointsOf(project, layer, travelOf(position));
  const dragEnd = (press: PointerEvent, nth: number): void =>
    trackDrag(press, {
      onMove: (_, by, gesture) => {
        const end = { x: ends[nth].x + by.x / surface.zoom, y: ends[nth].y + by.y / surface.zoom };
        editLayer(session, layer, withPoints(project, layer, ends.with(nth, end), position), gesture);
      },
    });
  return (
    <>
      {ends.map(({ x, y }, nth) => (
        <i
          key={nth}
          class="handle free"
          style={{ left: `${x * surface.zoom}px`, top: `${y * surface.zoom}px` }}
          onPointerDown={(event) => dragEnd(event, nth)}
        />
      ))}
    </>
  );
}

/** The selected layer's box at its start or its end position. */
export function LayerBox({ onPress, ...props }: LayerBoxProps & { onPress: (event: PointerEvent) => boolean }): VNode {
  const { session, layer, position } = props;
  const tag = position === 'end' ? 'End' : 'Start';
  return (
    <>
      <Box
        {...boxRulesOf(props)}
        label={`${layer.end ? tag : 'Place'} of ${layerName(layer)}`}
        class={`${position} ${layer.kind}-layer`}
        handles={position === 'end' ? [] : handlesOf(layer)}
        onPress={onPress}
        onDoubleClick={() => layer.kind === 'caption' && typeInto(session, layer.id)}
      >
        {layer.end && <span class="box-tag">{tag}</span>}
      </Box>
      {layer.kind === 'arrow' && position === 'centre' && <ArrowEnds {...props} layer={layer} />}
    </>
  );
}
