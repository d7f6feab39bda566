import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, MouseEvent, ReactNode } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  look?: 'plain' | 'primary' | 'quiet';
}

export function Button({ icon: Icon, look = 'plain', className = '', children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button ${look} ${className}`} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ButtonProps {
  icon: LucideIcon;
  label: string;
  /** The key that does the same, named in the tooltip. */
  shortcut?: string;
}

export function IconButton({ label, shortcut, ...rest }: IconButtonProps): ReactNode {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return <Button look="quiet" className="icon" aria-label={label} title={title} {...rest} />;
}

/** For a button that a click turns into another, as Run into Stop: a double click counts once. */
export function once(act?: () => void): (event: MouseEvent) => void {
  return ({ detail }) => detail < 2 && act?.();
}
