package dev.latchwork.concurrent.internal.spin;

/**
 * Makes a thread that is about to run out of stack do so before it takes a lock, and not while it
 * tries to release one.
 *
 * <p>The JDK's locks have a reserve of stack that other code cannot use. So {@link #require} has a
 * frame of four kilobytes, many times what locking and unlocking need, and a thread that has got
 * through it has that much to spare. HotSpot's compilers drop the variables, but still probe the
 * stack for the frame that the interpreter would need. That costs one store on entry to the caller.
 */
public final class StackRoom {
  /** Never set. A compiled method reserves its frame only if it might have to be interpreted. */
  @SuppressWarnings({"FieldCanBeFinal", "NonFinalStaticField"})
  private static boolean impossible;

  private StackRoom() {}

  /** Throws {@link StackOverflowError} unless there is room to take a lock and release it. */
  @SuppressWarnings("UnusedVariable")
  public static void require() {
    long a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, aa, ab, ac, ad, ae, af;
    long b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, ba, bb, bc, bd, be, bf;
    long c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, ca, cb, cc, cd, ce, cf;
    long d0, d1, d2, d3, d4, d5, d6, d7, d8, d9, da, db, dc, dd, de, df;
    long e0, e1, e2, e3, e4, e5, e6, e7, e8, e9, ea, eb, ec, ed, ee, ef;
    long f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, fa, fb, fc, fd, fe, ff;
    long g0, g1, g2, g3, g4, g5, g6, g7, g8, g9, ga, gb, gc, gd, ge, gf;
    long h0, h1, h2, h3, h4, h5, h6, h7, h8, h9, ha, hb, hc, hd, he, hf;
    long i0, i1, i2, i3, i4, i5, i6, i7, i8, i9, ia, ib, ic, id, ie, iff;
    long j0, j1, j2, j3, j4, j5, j6, j7, j8, j9, ja, jb, jc, jd, je, jf;
    long k0, k1, k2, k3, k4, k5, k6, k7, k8, k9, ka, kb, kc, kd, ke, kf;
    long l0, l1, l2, l3, l4, l5, l6, l7, l8, l9, la, lb, lc, ld, le, lf;
    long m0, m1, m2, m3, m4, m5, m6, m7, m8, m9, ma, mb, mc, md, me, mf;
    long n0, n1, n2, n3, n4, n5, n6, n7, n8, n9, na, nb, nc, nd, ne, nf;
    long o0, o1, o2, o3, o4, o5, o6, o7, o8, o9, oa, ob, oc, od, oe, of;
    long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, pa, pb, pc, pd, pe, pf;
    if (impossible) {
      throw new AssertionError();
    }
  }
}
