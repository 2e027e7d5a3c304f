module example {
  requires dev.latchwork.concurrent;
}
