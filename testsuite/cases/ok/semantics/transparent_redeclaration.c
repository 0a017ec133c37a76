/* As when a program defines its own `accept` under _GNU_SOURCE. */
struct address { int family; };
typedef union { struct address *__restrict plain; long *other; } any __attribute__((transparent_union));
int accept(int, any);
int accept(int socket, struct address *address) { return socket + address->family; }
int (*pointer)(int, any) = accept;
