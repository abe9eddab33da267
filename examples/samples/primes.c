/* Prints the primes below a limit. */
#define LIMIT 0x40

int printf(const char *format, ...);

int main(void) {
    char crossed[LIMIT] = {0};
    for (int n = 2; n < LIMIT; n++) {
        if (crossed[n]) continue; // a smaller prime divides it
        printf("%d\n", n);
        for (int k = n * n; k < LIMIT; k += n) crossed[k] = 'x';
    }
}
