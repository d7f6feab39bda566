import { Component, type ReactNode } from 'react';
import { Button } from '../shared/controls/button.tsx';

interface State {
  error: Error | null;
}

/** Keeps a failure in one tab from blanking the page, so that results can still be saved from the header. */
export class ErrorBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = { error: null };

  static getDerivedStateFromError(error: Error): State {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <div className="page-failure" role="alert">
        <p>This view could not be drawn: {this.state.error.message}</p>
        <Button onClick={() => this.setState({ error: null })}>Try again</Button>
      </div>
    );
  }
}
