package org.layph.formats.internal.generate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.layph.graph.Monitor;

/** Draws a graph vertex by vertex, with memory only for one community and the sites' bounds. */
public final class CommunityModel extends GraphModel {
    private static final double SINKS = 0.1;
    private static final int LARGEST_SITE_FACTOR = 50;
    private static final int LEAST_FOLDER = 16;

    /** Of the links that leave a site: those to its few regular partners, and those to a page other than a front page. */
    private static final double TO_PARTNERS = 0.8;

    private static final double DEEP_LINKS = 0.05;
    private static final int PARTNERS = 4;

    private final int vertices;
    private final boolean web;
    private final double averageDegree;
    private final int communitySize;
    private final double mixing;
    private final IntegerWeights weights;
    private final SplittableRandom random;
    private final SplittableRandom weightRandom;

    /** On the web, the first vertex of each site, and then the number of vertices. */
    private final IntArrayList starts = new IntArrayList();

    private final int[] partners = new int[PARTNERS];
    private final int folder;
    private int community = -1;
    private int first;
    private int size;
    private int[] lastChosenBy = {};
    private int[] targets = {};

    /** Edges that earlier vertices had no room for, which later ones make up. */
    private double owed;

    public CommunityModel(
            int vertices,
            boolean web,
            double averageDegree,
            int communitySize,
            double mixing,
            IntegerWeights weights,
            long seed) {
        this.vertices = vertices;
        this.web = web;
        this.averageDegree = averageDegree;
        this.communitySize = communitySize;
        this.mixing = mixing;
        this.weights = weights;
        this.random = new SplittableRandom(seed);
        this.weightRandom = random.split();
        folder = Math.max(LEAST_FOLDER, (int) averageDegree);
    }

    @Override
    Shape shape() {
        long edges = (long) (vertices * Math.min(averageDegree, vertices));
        return new Shape(vertices, edges, true, false, !weights.equals(IntegerWeights.ONE));
    }

    @Override
    void generate(EdgeSink sink, Monitor monitor) {
        for (int start = 0; web && start < vertices; start += drawSize(start)) {
            starts.add(start);
        }
        starts.add(vertices);
        for (int vertex = 0; vertex < vertices; vertex++) {
            progress(monitor, vertex, vertices);
            if (vertex == first + size) {
                startCommunity();
            }
            int count = chooseTargets(vertex);
            Arrays.sort(targets, 0, count);
            for (int i = 0; i < count; i++) {
                if (i == 0 || targets[i] != targets[i - 1]) {
                    sink.edge(vertex, targets[i], weights.draw(weightRandom));
                    owed--;
                }
            }
        }
        progress(monitor, vertices, vertices);
    }

    private void startCommunity() {
        first += size;
        size = web ? starts.getInt(++community + 1) - first : drawSize(first);
        lastChosenBy = IntArrays.grow(lastChosenBy, size);
        if (web) {
            Arrays.setAll(partners, partner -> frontPage());
        }
    }

    private int drawSize(int start) {
        double factor = web ? Math.min(LARGEST_SITE_FACTOR, skewed()) : 0.5 + random.nextDouble();
        long wanted = Math.max(2, Math.round(communitySize * factor));
        int left = vertices - start;
        return left - wanted < communitySize / 2 ? left : (int) wanted;
    }

    /** A Pareto variable of shape 2 and mean 1. */
    private double skewed() {
        return 0.5 / Math.sqrt(1 - random.nextDouble());
    }

    private int chooseTargets(int vertex) {
        double factor = 0.5 + random.nextDouble();
        if (web) {
            factor = vertex != first && random.nextDouble() < SINKS ? 0 : skewed() / (1 - SINKS);
        }
        double wanted = factor * (averageDegree + Math.max(-averageDegree / 2, Math.min(averageDegree, owed / 16)));
        owed += averageDegree;
        double leaving = size == vertices ? 0 : mixing;
        int degree = round(Math.min(wanted, Math.min(vertices - 1, size / (1 - leaving))));
        int outside = round(degree * leaving);
        int inside = Math.min(size - 1, degree - outside);
        targets = IntArrays.grow(targets, inside + outside);
        int mark = vertex + 1;
        lastChosenBy[vertex - first] = mark;
        for (int i = 0; i < inside; i++) {
            int member = member(vertex - first, i);
            while (lastChosenBy[member] == mark) {
                member = member + 1 == size ? 0 : member + 1;
            }
            lastChosenBy[member] = mark;
            targets[i] = first + member;
        }
        for (int i = 0; i < outside; i++) {
            targets[inside + i] = stranger();
        }
        return inside + outside;
    }

    /** A page links to the next one, to others in its folder and to its site's menu; a long list goes anywhere. */
    private int member(int own, int chosen) {
        if (!web || chosen > 4 * folder) {
            return random.nextInt(size);
        }
        if (chosen == 0) {
            return (own + 1) % size;
        }
        if (random.nextBoolean()) {
            return (own / folder * folder + random.nextInt(folder)) % size;
        }
        double share = random.nextDouble();
        return (int) (Math.min(size, folder) * share * share);
    }

    /** A rank that favours the popular is scattered over the sites by a multiplier. */
    private int frontPage() {
        int sites = starts.size() - 1;
        long rank = (long) (sites * StrictMath.pow(random.nextDouble(), 3));
        return starts.getInt((int) (rank * 2_654_435_761L % sites));
    }

    private int stranger() {
        double kind = web ? random.nextDouble() : 0;
        if (kind >= DEEP_LINKS) {
            int page = kind >= 1 - TO_PARTNERS ? partners[random.nextInt(PARTNERS)] : frontPage();
            if (page != first) {
                return page;
            }
        }
        int other = random.nextInt(vertices - size);
        return other < first ? other : other + size;
    }

    private int round(double value) {
        return (int) (value + random.nextDouble());
    }
}
