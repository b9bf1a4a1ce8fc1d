/* A second proof of a lower bound on a minimum distance. It shares no code with skewcyclic.
 *
 *     cc -O2 -march=native confirm.c -o confirm -lm      (gcc or clang; AVX2 makes it faster)
 *     ./confirm 13 < lead.g
 *
 * It reads a matrix over GF(2), 3, 4, 5, 7, 8 or 9 as it is exported for GAP, and exits with 0 if no nonzero codeword
 * weighs less than the number. It exits with 1 if it meets such a word, and with 2 on input that it cannot take.
 *
 * The proof. Let a word weigh at most D. Take m information sets, and a group of symmetries. If the sets together meet
 * each orbit at most `load` times for each of its positions, then on average over the group and the sets the word has
 * at most D * load / m nonzero entries on a set. So it is enough to try the messages up to that weight. A message of
 * the weight v leaves D - v for the checks. Cut those into blocks with thresholds t such that the t + 1 add up to more
 * than D - v: then on some block the word has at most t nonzero entries. For each block, the two parts of a message
 * meet in a table whose key is their checks on that block.
 */
#ifdef __AVX2__
#include <immintrin.h>
#endif
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 160, LANES = 32, MOST_SETS = 12, MOST_KEYS = 1 << 22, MOST_ENTRIES = 1 << 22, LONGEST_BLOCK = 6 };
enum { BATCH = 1 << 21 }; /* right parts that are sorted and compared together */
typedef uint8_t Matrix[MOST][MOST];
typedef uint8_t Vector __attribute__((vector_size(LANES), aligned(LANES)));
typedef union { Vector part[MOST / LANES]; uint8_t entry[MOST]; } Checks;

static int q, p, n, k, heaviest; /* `heaviest` is D */
static Matrix G;

static void refuse(const char *why) {
    fprintf(stderr, "confirm: %s\n", why);
    exit(2);
}

/* ---- The field. An element is a number whose digits to the base p are its coefficients in w. ---- */

static uint8_t plus[9][9], times[9][9], minus[9], inverse[9], power_of_w[9];

static void make_field(void) {
    if (q < 2 || q == 6 || q > 9) refuse("the field must have 2, 3, 4, 5, 7, 8 or 9 elements");
    p = q % 2 == 0 ? 2 : q % 3 == 0 ? 3 : q;
    for (int x = 0; x < q; x++)
        for (int y = 0; y < q; y++) {
            for (int place = 1; place < q; place *= p) plus[x][y] += (x / place + y / place) % p * place;
            if (plus[x][y] == 0) minus[x] = y;
            times[x][y] = x * y % q;
        }
    if (p < q) { /* by the Conway polynomials, w^2 = w + 1 in GF(4) and GF(9), and w^3 = w + 1 in GF(8) */
        power_of_w[0] = 1;
        for (int i = 1; i < q - 1; i++) {
            int shifted = power_of_w[i - 1] * p;
            power_of_w[i] = shifted % q;
            for (int top = shifted / q; top > 0; top--) power_of_w[i] = plus[power_of_w[i]][p + 1];
        }
        for (int i = 0; i < q - 1; i++)
            for (int j = 0; j < q - 1; j++) times[power_of_w[i]][power_of_w[j]] = power_of_w[(i + j) % (q - 1)];
    }
    for (int x = 1; x < q; x++)
        for (int y = 1; y < q; y++)
            if (times[x][y] == 1) inverse[x] = y;
}

static int to_the_p(int x) {
    int result = 1;
    for (int i = 0; i < p; i++) result = times[result][x];
    return result;
}

static void read_matrix(void) {
    static char text[1 << 18];
    text[fread(text, 1, sizeof text - 1, stdin)] = 0;
    char *at = strstr(text, "G := ["), *end = strstr(text, "] * One(GF(");
    if (!at || !end) refuse("the input is no export for GAP");
    q = atoi(end + strlen("] * One(GF("));
    make_field();
    int column = 0;
    for (at += strlen("G := ["); at < end; at++) {
        if (*at == ']') {
            if (k++ && column != n) refuse("the rows differ in length");
            n = column;
            column = 0;
        } else if (*at == 'w' || (*at >= '0' && *at <= '9')) {
            if (k == MOST || column == MOST) refuse("the matrix is too large");
            G[k][column++] = *at == 'w' ? power_of_w[(at[2] - '0') % (q - 1)] : (*at - '0') % p;
            if (*at == 'w') at += 2;
        }
    }
}

/* Row reduction with the pivots taken in the order of `columns`. It returns the rank. */
static int reduce(Matrix M, const int *columns, int count, int *pivots) {
    int rank = 0;
    for (int index = 0; index < count && rank < k; index++) {
        int column = columns[index], row = rank;
        while (row < k && !M[row][column]) row++;
        if (row == k) continue;
        int scale = inverse[M[row][column]];
        for (int j = 0; j < n; j++) {
            int moved = times[scale][M[row][j]];
            M[row][j] = M[rank][j];
            M[rank][j] = moved;
        }
        for (int i = 0; i < k; i++) {
            int factor = minus[M[i][column]];
            for (int j = 0; j < n && i != rank && factor; j++) M[i][j] = plus[M[i][j]][times[factor][M[rank][j]]];
        }
        pivots[rank++] = column;
    }
    return rank;
}

/* ---- Symmetries. G is reduced, with the pivots `first_set`. ---- */

static int first_set[MOST], orbit[MOST];

/* Whether M is G with its rows and columns scaled. The factors spread from row to column along nonzero entries. */
static int is_scaled_copy(Matrix M) {
    int of_row[MOST] = {0}, of_column[MOST] = {0};
    for (int seed = 0; seed < k; seed++) {
        if (of_row[seed]) continue;
        of_row[seed] = 1;
        for (int has_grown = 1; has_grown--;)
            for (int i = 0; i < k; i++)
                for (int j = 0; j < n; j++) {
                    if (!G[i][j] != !M[i][j]) return 0;
                    if (!G[i][j] || !of_row[i] == !of_column[j]) continue;
                    int ratio = times[M[i][j]][inverse[G[i][j]]];
                    if (of_row[i]) of_column[j] = times[ratio][inverse[of_row[i]]];
                    else of_row[i] = times[ratio][inverse[of_column[j]]];
                    has_grown = 1;
                }
    }
    for (int i = 0; i < k; i++)
        for (int j = 0; j < n; j++)
            if (M[i][j] != times[times[of_row[i]][of_column[j]]][G[i][j]]) return 0;
    return 1;
}

/* If the permutation keeps the code, with any scaling and automorphism of the field, join the orbits that it links. */
static void try_permutation(const int *source) {
    static Matrix M;
    int pivots[MOST], is_new = 0;
    for (int j = 0; j < n; j++) is_new |= orbit[j] != orbit[source[j]];
    if (!is_new) return;
    for (int i = 0; i < k; i++)
        for (int j = 0; j < n; j++) M[i][j] = G[i][source[j]];
    if (reduce(M, first_set, k, pivots) < k) return;
    for (int order = 1; order < q; order *= p) {
        if (is_scaled_copy(M)) {
            for (int j = 0; j < n; j++)
                for (int from = orbit[j], to = orbit[source[j]], other = 0; other < n; other++)
                    if (orbit[other] == from) orbit[other] = to;
            return;
        }
        for (int i = 0; i < k; i++)
            for (int j = 0; j < n; j++) M[i][j] = to_the_p(M[i][j]);
    }
}

/* Each rotation by whole blocks of `size` positions, with each order within a block, and within the one that wraps. */
static void try_blocks(int size, int *within, int chosen, int used) {
    for (int next = 0; next < size && chosen < size; next++)
        if (!(used >> next & 1)) {
            within[chosen] = next;
            try_blocks(size, within, chosen + 1, used | 1 << next);
        }
    for (int step = 0, source[MOST]; step < n && chosen == size; step += size)
        for (int turn = 0; turn < size && (step == 0 || n % step == 0); turn++) {
            for (int j = 0; j < n; j++)
                source[j] = (j - j % size + step) % n + within[(j + (j + step >= n ? turn : 0)) % size];
            try_permutation(source);
        }
}

static void find_orbits(void) {
    int within[LONGEST_BLOCK];
    for (int j = 0; j < n; j++) orbit[j] = j;
    for (int size = 1; size <= LONGEST_BLOCK; size++)
        if (n % size == 0) try_blocks(size, within, 0, 0);
    for (int front = n - 1, source[MOST]; 2 * front > n; front--) { /* a rotation that leaves a tail in its place */
        for (int j = 0; j < n; j++) source[j] = j < front ? (j + 1) % front : j;
        try_permutation(source);
    }
    for (int size = n / 2, source[MOST]; size > 1; size--) { /* circulants side by side, and perhaps a short tail */
        int front = n - n % size;
        for (int j = 0; j < n; j++) source[j] = j < front ? j - j % size + (j + 1) % size : j;
        try_permutation(source);
    }
}

/* ---- One level of one set. In `Checks` an element of GF(9) has one digit in each half of its byte. ---- */

static int parts, keys, key_start, key_length, threshold, left_weight, place_value[MOST];
static uint8_t packed[9], unpacked[256];
static Checks multiple[MOST][9];
static uint32_t *bucket; /* its first entry and its end, for each key */
static Vector *table, *waiting, *sorted; /* the left parts; the right parts before and after sorting */
static uint32_t *waiting_key, *run_end, waiting_count;
static enum { COUNT, FILL, PROBE } task;
static int most_on_checks;

static inline Vector add(Vector x, Vector y) {
    if (p == 2) return x ^ y;
    Vector sum = x + y;
    if (q == p) return sum - ((Vector)(sum >= (uint8_t)p) & (uint8_t)p);
    Vector is_over = (sum + 0x55) & 0x88; /* in GF(9), each half of a byte holds a digit */
    return sum - (is_over >> 2 | is_over >> 3);
}

static inline int count_equal(Vector x, Vector y) {
#ifdef __AVX2__
    return __builtin_popcount(_mm256_movemask_epi8((__m256i)(x == y)));
#else
    int equal = 0;
    for (int i = 0; i < LANES; i++) equal += x[i] == y[i];
    return equal;
#endif
}

/* The table holds every multiple of a left part, so a difference of the two parts stands for any sum. */
static inline void compare(const Vector *first, const Vector *last, int key) {
    int least_equal = parts * LANES - most_on_checks, most_equal = 0;
    const Vector *end = table + (size_t)bucket[2 * key + 1] * parts;
    for (const Vector *left = table + (size_t)bucket[2 * key] * parts; left < end; left += parts)
        for (const Vector *right = first; right < last; right += parts) {
            int equal = count_equal(left[0], right[0]);
            for (int i = 1; i < parts; i++) equal += count_equal(left[i], right[i]);
            if (equal > most_equal) most_equal = equal;
        }
    if (most_equal >= least_equal) {
        printf("[%d, %d] over GF(%d) has a word of weight %d\n", n, k, q, heaviest + least_equal - most_equal);
        exit(1);
    }
}

/* Compare right parts that share a key with each key that differs in at most `changes` digits from `digit` on. */
static void probe(const Vector *first, const Vector *last, int key, int digit, int changes) {
    compare(first, last, key);
    for (; digit < key_length && changes; digit++)
        for (int own = unpacked[((const uint8_t *)first)[key_start + digit]], other = 0; other < q; other++)
            if (other != own) probe(first, last, key + (other - own) * place_value[digit], digit + 1, changes - 1);
}

static void probe_waiting(void) {
    memset(run_end, 0, (keys + 1) * sizeof *run_end);
    for (uint32_t i = 0; i < waiting_count; i++) run_end[waiting_key[i] + 1]++;
    for (int key = 0; key < keys; key++) run_end[key + 1] += run_end[key];
    for (size_t i = 0; i < waiting_count; i++)
        for (size_t place = run_end[waiting_key[i]]++, j = 0; j < (size_t)parts; j++)
            sorted[place * parts + j] = waiting[i * parts + j];
    for (size_t key = 0, start = 0; key < (size_t)keys; start = run_end[key++])
        if (start < run_end[key]) probe(sorted + start * parts, sorted + (size_t)run_end[key] * parts, key, 0, threshold);
    waiting_count = 0;
}

/* Do the task for `sum` plus each combination of `count` rows from `first` up to `end`. */
static void combine(const Checks *sum, int count, int first, int end) {
    if (count == 0) {
        int key = 0;
        for (int i = 0; i < key_length; i++) key += unpacked[sum->entry[key_start + i]] * place_value[i];
        if (task == COUNT) bucket[2 * key + 1]++;
        if (task == FILL) memcpy(table + (size_t)bucket[2 * key + 1]++ * parts, sum, parts * LANES);
        if (task == PROBE) {
            for (int i = 0; i < parts; i++) waiting[(size_t)waiting_count * parts + i] = sum->part[i];
            waiting_key[waiting_count++] = key;
            if (waiting_count == BATCH) probe_waiting();
        }
        return;
    }
    Checks next;
    for (int row = first; row <= end - count; row++)
        for (int c = 1; c < q; c++) {
            for (int i = 0; i < parts; i++) next.part[i] = add(sum->part[i], multiple[row][c].part[i]);
            combine(&next, count - 1, row + 1, end);
        }
}

/* A message is a left part that ends before the row `split`, and a right part that starts there with a 1. */
static void join_on_block(int weight, size_t entries) {
    static const Checks zero;
    keys = 1;
    for (int i = 0; i < key_length; i++) place_value[i] = keys, keys *= q;
    bucket = calloc(2 * keys, sizeof *bucket);
    table = aligned_alloc(LANES, entries * parts * LANES);
    if (!bucket || !table) refuse("out of memory");
    task = COUNT;
    combine(&zero, left_weight, 0, k - (weight - left_weight));
    for (uint32_t key = 0, start = 0; key < (uint32_t)keys; key++) {
        uint32_t size = bucket[2 * key + 1];
        bucket[2 * key] = bucket[2 * key + 1] = start;
        start += size;
    }
    for (int split = left_weight; split <= k - (weight - left_weight); split++) {
        task = FILL;
        if (left_weight == 0 && split == 0) combine(&zero, 0, 0, 0);
        for (int c = 1; c < q && left_weight; c++) combine(&multiple[split - 1][c], left_weight - 1, 0, split - 1);
        task = PROBE;
        combine(&multiple[split][1], weight - left_weight - 1, split + 1, k);
        probe_waiting();
    }
    free(bucket);
    free(table);
}

/* ---- Choices, which decide only how long it takes. ---- */

static double messages(int rows, int weight) {
    double count = 1;
    for (int i = 0; i < weight; i++) count *= (double)(rows - i) / (i + 1) * (q - 1);
    return count;
}

typedef struct { double cost; int left_weight, blocks, key_length; } Plan;

/* The thresholds plus 1 add up to `most` + 1. */
static int threshold_of(int block, int blocks, int most) { return (most + 1 + block) / blocks - 1; }

static Plan best_plan(int weight) {
    Plan best = {INFINITY, 0, 0, 0};
    int most = heaviest - weight, width = (n - k + LANES - 1) / LANES;
    for (int left = 0; left < weight && messages(k - weight + left, left) <= MOST_ENTRIES; left++) {
        double entries = messages(k - weight + left, left), probes = messages(k - left, weight - left) / (q - 1);
        double batches = probes / BATCH + k - weight + 1;
        for (int blocks = 1; blocks <= most + 1; blocks++)
            for (int length = 0; length * blocks <= n - k && pow(q, length) <= MOST_KEYS; length++) {
                double cost = 0, size = pow(q, length), pairs = messages(k, weight) / (q - 1) / size;
                double runs = fmin(probes, size * batches); /* of right parts with one key */
                for (int block = 0; block < blocks; block++) { /* in nanoseconds */
                    for (int t = 0; t <= threshold_of(block, blocks, most) && t <= length; t++)
                        cost += messages(length, t) * (15 * runs + pairs * (0.7 * width + 3 * runs / probes));
                    cost += 30 * entries + 3 * size * batches + 20 * probes;
                }
                if (cost < best.cost) best = (Plan){cost, left, blocks, length};
            }
    }
    return best;
}

static void try_messages(Matrix M, const int *pivots, int top_weight) {
    int is_pivot[MOST] = {0};
    for (int i = 0; i < k; i++) is_pivot[pivots[i]] = 1;
    for (int x = 0; x < q; x++) packed[x] = q == 9 ? x % 3 + x / 3 * 16 : x, unpacked[packed[x]] = x;
    parts = n > k ? (n - k + LANES - 1) / LANES : 1;
    for (int i = 0; i < k; i++)
        for (int c = 1; c < q; c++)
            for (int j = 0, check = 0; j < n; j++)
                if (!is_pivot[j]) multiple[i][c].entry[check++] = packed[times[c][M[i][j]]];
    for (int weight = 1; weight <= top_weight; weight++) {
        Plan plan = best_plan(weight);
        most_on_checks = heaviest - weight, left_weight = plan.left_weight, key_length = plan.key_length;
        for (int block = 0; block < plan.blocks; block++) {
            key_start = block * key_length;
            threshold = threshold_of(block, plan.blocks, most_on_checks);
            join_on_block(weight, (size_t)(messages(k - weight + left_weight, left_weight) + 1.5));
        }
    }
}

static Matrix on_set[MOST_SETS];
static int sets[MOST_SETS][MOST], orbit_size[MOST], met[MOST];

/* The next set takes first the positions whose orbits are met least. It returns the weight that all so far need. */
static int add_set(int index) {
    int order[MOST], is_taken[MOST] = {0}, planned[MOST], top_weight = 0;
    memcpy(planned, met, sizeof met);
    for (int place = 0; place < n; place++) {
        int best = -1;
        for (int offset = rand() % n, i = 0; i < n; i++) {
            int j = (offset + i) % n, a = orbit[j], b = best < 0 ? a : orbit[best];
            int is_lighter = (planned[a] + 1) * orbit_size[b] < (planned[b] + 1) * orbit_size[a];
            if (!is_taken[j] && (best < 0 || is_lighter)) best = j;
        }
        order[place] = best, is_taken[best] = 1, planned[orbit[best]]++;
    }
    memcpy(on_set[index], G, sizeof G);
    reduce(on_set[index], order, n, sets[index]);
    for (int i = 0; i < k; i++) met[orbit[sets[index][i]]]++;
    for (int j = 0; j < n; j++) {
        int weight = heaviest * met[orbit[j]] / orbit_size[orbit[j]] / (index + 1);
        if (weight > top_weight) top_weight = weight;
    }
    return top_weight < k ? top_weight : k;
}

int main(int count, char **arguments) {
    if (count != 2 || (heaviest = atoi(arguments[1]) - 1) < 0) refuse("give the distance, and the matrix as input");
    read_matrix();
    int columns[MOST], best_count = 0, best_weight = 0, orbits = 0;
    for (int j = 0; j < n; j++) columns[j] = j;
    if (k == 0 || reduce(G, columns, n, first_set) < k) refuse("the rows must be independent");
    find_orbits();
    for (int j = 0; j < n; j++) orbits += orbit_size[orbit[j]]++ == 0;
    double least = INFINITY;
    for (int index = 0; index < MOST_SETS; index++) {
        int weight = add_set(index);
        double cost = 0;
        for (int level = 1; level <= weight; level++) cost += (index + 1) * best_plan(level).cost;
        if (cost < least) least = cost, best_count = index + 1, best_weight = weight;
    }
    waiting = aligned_alloc(LANES, (size_t)BATCH * MOST), sorted = aligned_alloc(LANES, (size_t)BATCH * MOST);
    waiting_key = malloc(BATCH * sizeof *waiting_key), run_end = malloc((MOST_KEYS + 1) * sizeof *run_end);
    if (!waiting || !sorted || !waiting_key || !run_end) refuse("out of memory");
    for (int index = 0; index < best_count; index++) try_messages(on_set[index], sets[index], best_weight);
    printf("[%d, %d, >=%d] over GF(%d): %d orbits, %d sets, messages up to the weight %d\n", n, k, heaviest + 1, q,
           orbits, best_count, best_weight);
    return 0;
}
