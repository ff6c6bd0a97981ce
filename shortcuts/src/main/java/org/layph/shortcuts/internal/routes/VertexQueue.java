package org.layph.shortcuts.internal.routes;

import java.util.Arrays;

/**
 * A priority queue of vertices, least key first, that is emptied in constant time. Keys that arrive in ascending order, as all do in a
 * breadth-first search, wait in a plain queue. Only the others go through the binary heap.
 */
final class VertexQueue {
    private int[] queued = new int[64];
    private double[] queuedKeys = new double[64];
    private int head;
    private int tail;

    /** The heap's root is at index 1. */
    private int[] heap = new int[64];

    private double[] heapKeys = new double[64];
    private int heapSize;

    int size() {
        return tail - head + heapSize;
    }

    void clear() {
        head = 0;
        tail = 0;
        heapSize = 0;
    }

    void push(int vertex, double key) {
        if (head < tail && key < queuedKeys[tail - 1]) {
            siftUp(vertex, key);
            return;
        }
        if (tail == queued.length) {
            queued = Arrays.copyOf(queued, 2 * tail);
            queuedKeys = Arrays.copyOf(queuedKeys, 2 * tail);
        }
        queued[tail] = vertex;
        queuedKeys[tail++] = key;
    }

    /** The least key of a queue that is not empty. */
    double leastKey() {
        return isLeastInHeap() ? heapKeys[1] : queuedKeys[head];
    }

    int pop() {
        if (!isLeastInHeap()) {
            return queued[head++];
        }
        int least = heap[1];
        heapSize--;
        siftDown(heap[heapSize + 1], heapKeys[heapSize + 1]);
        return least;
    }

    private boolean isLeastInHeap() {
        return heapSize > 0 && (head == tail || heapKeys[1] < queuedKeys[head]);
    }

    private void siftUp(int vertex, double key) {
        if (++heapSize == heap.length) {
            heap = Arrays.copyOf(heap, 2 * heapSize);
            heapKeys = Arrays.copyOf(heapKeys, 2 * heapSize);
        }
        int hole = heapSize;
        for (; hole > 1 && key < heapKeys[hole / 2]; hole /= 2) {
            heap[hole] = heap[hole / 2];
            heapKeys[hole] = heapKeys[hole / 2];
        }
        heap[hole] = vertex;
        heapKeys[hole] = key;
    }

    private void siftDown(int vertex, double key) {
        int hole = 1;
        for (int child = 2; child <= heapSize; child = 2 * hole) {
            child += child < heapSize && heapKeys[child + 1] < heapKeys[child] ? 1 : 0;
            if (key <= heapKeys[child]) {
                break;
            }
            heap[hole] = heap[child];
            heapKeys[hole] = heapKeys[child];
            hole = child;
        }
        heap[hole] = vertex;
        heapKeys[hole] = key;
    }
}
