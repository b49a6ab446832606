package twolayer.cli;

/** The values of --decoder. */
enum DecoderKind {
  ERASURE,
  SOFT
}
