import { type ReactElement, type ReactNode, useId } from "react";

interface SegmentedProps<Value> {
  label: string;
  options: readonly (readonly [NoInfer<Value>, string])[];
  value: Value;
  onChange(value: NoInfer<Value>): void;
  className?: string;
}

/** One of a few. They are radio buttons, so the arrow keys move between them. */
export function Segmented<Value>({
  label,
  options,
  value,
  onChange,
  className = "",
}: SegmentedProps<Value>): ReactElement {
  const name = useId();
  return (
    <div className={`segmented ${className}`} role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={text}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {text}
        </label>
      ))}
    </div>
  );
}

interface FieldProps {
  label: string;
  value: string;
  onChange(value: string): void;
  placeholder?: string;
  /** Marks the field as an amount. */
  unit?: ReactNode;
  /** A balance or a shortcut, across from the label. */
  aside?: ReactNode;
}

export function Field({ label, value, onChange, placeholder = "0", unit, aside }: FieldProps): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <div className="spread">
        <label htmlFor={id}>{label}</label>
        {aside}
      </div>
      <div className="input">
        <input
          id={id}
          value={value}
          placeholder={placeholder}
          inputMode={unit ? "decimal" : "text"}
          autoComplete="off"
          spellCheck={false}
          onChange={({ target }) => onChange(target.value)}
        />
        {unit && <span className="unit">{unit}</span>}
      </div>
    </div>
  );
}
