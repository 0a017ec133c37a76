/* flags: -std=c17 -pedantic-errors */
/* 6.7.2.1 */
int n;
struct empty {};
struct padding { int : 1; };
struct nothing { int a; int; };
struct itself { struct itself inner; };
struct has_void { void v; };
struct has_function { int f(void); };
struct variable { int a[n]; };
struct twice { int a, a; };
struct twice_inside { int a; struct { int a; }; };
struct unterminated { int a };
struct flexible { int n, a[]; };
struct not_last { int n, a[], b; };
struct alone { int a[]; };
union in_union { int n, a[]; };
struct nested { int n; struct flexible f; };
struct flexible array[1];
struct too_wide { int a : 33; };
struct wide_bool { _Bool a : 2; };
struct negative { int a : -1; };
struct zero { int a : 0; };
struct varying { int a : n; };
struct floating { float a : 1; };
struct atomic { _Atomic int a : 1; };
struct huge { char a[0x7fffffffffffffff], b[2]; };
/* 6.7.2.2 */
enum { LARGE = 2147483648 };
enum { LAST = 2147483647, BEYOND };
enum { SAME, SAME };
enum { n };
/* 6.7.2.3 */
struct s { int a; };
struct s { int a; };
struct again { struct again { int a; } inner; };
union s *wrong;
enum e { A };
enum e { B };
struct e { int a; };
enum later *forward;
void scope(void) { struct s; struct s hidden; }
void parameter(struct local *p);
