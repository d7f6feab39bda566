import { expect, test } from 'vitest';
import { escaped } from './xml.ts';

test('a name stays text, even with characters that XML cannot hold', () => {
  expect(escaped('<img src="x">&\u0000')).toBe('&#60;img src=&#34;x&#34;&#62;&#38;\uFFFD');
});
