import { TextAlignCenter, TextAlignEnd, TextAlignStart } from 'lucide-preact';
import type { VNode } from 'preact';
import { type CaptionLayer, type CoverLayer, isMark, type Layer } from '../../../project/layer.ts';
import type { Colour } from '../../../project/project.ts';
import { editLayer } from '../actions/layer-actions.ts';
import { Choice } from '../fields/choice.tsx';
import { ColourField } from '../fields/colour-field.tsx';
import { ShareSlider } from '../fields/share-slider.tsx';
import { COVER_NAMES } from '../layer-name.ts';
import type { WithSession } from '../session/editor-session.ts';
import { FONT_SIZES } from '../stage/layer-box.tsx';

interface LookProps<Kind> {
  layer: Kind;
  set: (fields: Partial<Kind>, gesture?: symbol) => void;
}

function MainColour({ layer, set }: LookProps<{ colour: Colour }>): VNode {
  return <ColourField label="Colour" value={layer.colour} onChange={(colour, gesture) => set({ colour }, gesture)} />;
}

function CaptionLook({ layer, set }: LookProps<CaptionLayer>): VNode {
  const optionalColour = (label: string, field: 'outline' | 'plate'): VNode => (
    <ColourField
      label={label}
      value={layer[field]}
      onChange={(colour, gesture) => set({ [field]: colour }, gesture)}
      none={{ label: 'None', choose: () => set({ [field]: null }) }}
    />
  );
  return (
    <>
      <ShareSlider
        label="Size"
        value={layer.fontSize}
        min={FONT_SIZES.least}
        max={FONT_SIZES.most}
        step={0.005}
        onSlide={(fontSize, gesture) => set({ fontSize }, gesture)}
      />
      <MainColour layer={layer} set={set} />
      {optionalColour('Outline', 'outline')}
      {optionalColour('Plate behind', 'plate')}
      <div class="field-row">
        <Choice
          label="Font"
          value={layer.font}
          choices={[
            ['sans', 'Sans'],
            ['serif', 'Serif'],
            ['mono', 'Mono'],
          ]}
          onChange={(font) => set({ font })}
        />
        <Choice
          label="Align"
          value={layer.align}
          choices={[
            ['left', 'Left', TextAlignStart],
            ['center', 'Centre', TextAlignCenter],
            ['right', 'Right', TextAlignEnd],
          ]}
          onChange={(align) => set({ align })}
        />
      </div>
    </>
  );
}

function CoverLook({ layer, set }: LookProps<CoverLayer>): VNode {
  const isBlock = layer.style === 'block';
  return (
    <>
      <Choice
        label="Hide with"
        bare
        value={layer.style}
        choices={Object.entries(COVER_NAMES) as [CoverLayer['style'], string][]}
        onChange={(style) => set({ style })}
      />
      <p class="hint">
        {isBlock
          ? 'Nothing under a block reaches an exported file.'
          : 'Text can sometimes be worked out from this. For a password or a token, use a block.'}{' '}
        A backup file still has the original.
      </p>
      {isBlock ? (
        <MainColour layer={layer} set={set} />
      ) : (
        <ShareSlider
          label="Strength"
          value={layer.grain}
          min={0.01}
          max={0.2}
          step={0.005}
          onSlide={(grain, gesture) => set({ grain }, gesture)}
        />
      )}
    </>
  );
}

/** The settings that depend on a layer's kind, and its opacity. */
export function LayerLook({ session, layer }: WithSession & { layer: Layer }): VNode {
  const set = (fields: Partial<Layer>, gesture?: symbol): void => editLayer(session, layer, fields, gesture);
  if (layer.kind === 'cover') return <CoverLook layer={layer} set={set} />;
  return (
    <>
      {layer.kind === 'caption' && <CaptionLook layer={layer} set={set} />}
      {layer.kind !== 'caption' && layer.kind !== 'image' && <MainColour layer={layer} set={set} />}
      {isMark(layer) && layer.kind !== 'highlight' && (
        <ShareSlider
          label="Thickness"
          value={layer.thickness}
          min={0.002}
          max={0.06}
          step={0.001}
          onSlide={(thickness, gesture) => set({ thickness }, gesture)}
        />
      )}
      <ShareSlider label="Opacity" value={layer.opacity} onSlide={(opacity, gesture) => set({ opacity }, gesture)} />
    </>
  );
}
