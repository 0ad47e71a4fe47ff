import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';

interface NumberFieldProps {
  label: string;
  /** Undefined shows the placeholder. */
  value: number | undefined;
  min: number;
  max: number;
  /** Whether fractions are refused. */
  whole?: boolean;
  /** Applies each valid number as it is typed. */
  live?: boolean;
  placeholder?: string;
  disabled?: boolean;
  /** Called on Enter or on leaving the field, with a valid number only. */
  onCommit: (value: number) => void;
  /** Makes an empty field a choice of its own. */
  onClear?: () => void;
  /** Says whether the field holds typing that has not been applied. */
  onPending?: (pending: boolean) => void;
}

/** A browser set to English drops a comma, which would turn 0,5 into 5. Every browser takes a point. */
function commaToPoint(event: InputEvent): void {
  if (!event.data?.includes(',')) return;
  event.preventDefault();
  document.execCommand('insertText', false, event.data.replace(',', '.'));
}

export function NumberField({
  label,
  value,
  min,
  max,
  whole,
  live,
  placeholder,
  disabled,
  onCommit,
  onClear,
  onPending,
}: NumberFieldProps): VNode {
  const id = useId();
  const [typed, setTyped] = useState<{ text: string; over: number | undefined; refused?: boolean }>();
  // Typing is forgotten when the value changes under it, as on Undo.
  const draft = typed?.over === value ? typed : undefined;

  const commit = ({ value: text, valueAsNumber: number, validity }: HTMLInputElement): void => {
    const empty = text === '' && !validity.badInput;
    if (!draft && (empty ? value === undefined : number === value)) return;
    if (!empty && !(number >= min && number <= max && (!whole || Number.isInteger(number)))) {
      setTyped({ text, over: value, refused: true });
      return;
    }
    setTyped(undefined);
    onPending?.(false);
    if (empty) onClear?.();
    else onCommit(number);
  };

  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="number"
        inputMode={min < 0 ? undefined : whole ? 'numeric' : 'decimal'}
        enterkeyhint="done"
        {...{ min, max, placeholder, disabled }}
        step={whole ? 1 : 'any'}
        value={draft?.text ?? value ?? ''}
        aria-invalid={draft?.refused}
        onInput={({ currentTarget }) => {
          setTyped({ text: currentTarget.value, over: value });
          onPending?.(true);
          if (live && currentTarget.value !== '' && currentTarget.validity.valid) onCommit(currentTarget.valueAsNumber);
        }}
        onBeforeInput={whole ? undefined : commaToPoint}
        onBlur={(event) => commit(event.currentTarget)}
        onKeyDown={(event) => event.key === 'Enter' && commit(event.currentTarget)}
      />
      {draft?.refused && (
        <p class="field-error" role="alert">
          Enter a {whole && 'whole '}number from {min} to {max}.
        </p>
      )}
    </div>
  );
}
