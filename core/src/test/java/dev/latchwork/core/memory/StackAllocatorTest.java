package dev.latchwork.core.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.testing.AllocatorContract;
import java.nio.ByteBuffer;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;

class StackAllocatorTest implements AllocatorContract {
  private final StackAllocator stack = new StackAllocator(10);

  @Override
  public Allocator create() {
    return new StackAllocator(ByteBuffer.allocateDirect(1 << 20));
  }

  @Override
  public boolean direct() {
    return true;
  }

  @Test
  void aGapComesBackOnlyWithWhatIsAboveIt() {
    ByteBuffer bottom = stack.allocate(2);
    ByteBuffer middle = stack.allocate(3);
    ByteBuffer top = stack.allocate(4);
    stack.free(middle);
    assertThat(stack.remainingCapacity()).isOne();
    stack.free(top);
    assertThat(stack.remainingCapacity()).isEqualTo(8);
    assertThat(stack.peek()).isSameAs(bottom);
  }

  @Test
  void aBufferStaysWhereThereIsRoomAndOtherwiseMovesToTheTop() {
    ByteBuffer bottom = stack.push(new byte[] {1, 2});
    ByteBuffer gap = stack.allocate(1);
    ByteBuffer top = stack.reallocate(stack.allocate(5), 7);
    assertThat(stack.remainingCapacity()).isZero();
    stack.free(gap);
    bottom = stack.reallocate(bottom, 3);
    assertThat(stack.peek()).isSameAs(top);

    stack.reallocate(top, 1);
    assertThat(stack.reallocate(bottom, 4)).isSameAs(stack.peek());
    assertThat(stack.pop()).hasSize(4).startsWith(1, 2);
  }

  @Test
  void whatDoesNotFitIsRefusedAndChangesNothing() {
    ByteBuffer bottom = stack.push(new byte[] {1});
    ByteBuffer top = stack.push(new byte[] {2, 3});
    assertThatIllegalStateException()
        .isThrownBy(() -> stack.allocate(8))
        .withMessage("cannot allocate 8 bytes; the stack has room for 7");
    assertThatIllegalStateException().isThrownBy(() -> stack.allocate(Integer.MAX_VALUE - 8));
    assertThatIllegalStateException().isThrownBy(() -> stack.reallocate(bottom, 8));
    assertThatIllegalStateException().isThrownBy(() -> stack.reallocate(top, 10));
    assertThat(stack.pop()).containsExactly(2, 3);
    assertThat(stack.pop()).containsExactly(1);
    assertThat(stack.peek()).isNull();
    assertThatThrownBy(stack::pop).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void clearFreesEverything() {
    ByteBuffer empty = stack.allocate(0);
    stack.allocate(10);
    stack.clear();
    assertThat(stack.size()).isZero();
    assertThat(stack.remainingCapacity()).isEqualTo(stack.capacity());
    assertThatIllegalArgumentException().isThrownBy(() -> stack.free(empty));
  }

  @Test
  void usesOnlyTheRemainingBytesOfAWritableSpace() {
    byte[] space = new byte[4];
    StackAllocator inner = new StackAllocator(ByteBuffer.wrap(space, 1, 2));
    inner.push(new byte[] {7, 8});
    assertThat(inner.remainingCapacity()).isZero();
    assertThat(space).containsExactly(0, 7, 8, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new StackAllocator(ByteBuffer.wrap(space).asReadOnlyBuffer()));
    assertThatIllegalArgumentException().isThrownBy(() -> new StackAllocator(-1));
  }
}
