/**
 * How long a test waits for something that must happen. It is there to end a hang, and is far beyond what a busy machine
 * needs: how fast the product is, bench/ measures.
 */
export const PATIENCE_SECONDS = 300;
