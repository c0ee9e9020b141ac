import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import { Button } from './button';
import { KIT_WORDS } from './kit-words';
import { ErrorState } from './states';
import { useWords } from './words';

interface DialogProps {
  title: string;
  onClose: () => void;
  children: ReactNode;
}

/** Modal for as long as it is rendered. The browser keeps focus inside it, and gives it back afterwards. */
export function Dialog({ title, onClose, children }: DialogProps): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  const words = useWords(KIT_WORDS);
  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('input, select, textarea')?.focus();
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={element}
      className="dialog"
      aria-labelledby={id}
      onClose={(event) => event.currentTarget.open || onClose()}
    >
      <header>
        <h2 id={id}>{title}</h2>
        <Button variant="quiet" icon="close" aria-label={words.close} onClick={onClose} />
      </header>
      {children}
    </dialog>
  );
}

interface EndProps {
  label: string;
  action: { error: Error | null; isPending: boolean };
  onClose: () => void;
  isDangerous?: boolean;
}

/** The foot of a dialog's form. */
export function FormEnd({ label, action, onClose, isDangerous }: EndProps): ReactNode {
  const words = useWords(KIT_WORDS);
  return (
    <>
      <ErrorState error={action.error} />
      <div className="actions">
        <Button onClick={onClose}>{words.cancel}</Button>
        <Button type="submit" variant={isDangerous ? 'danger' : 'primary'} busy={action.isPending}>
          {label}
        </Button>
      </div>
    </>
  );
}
