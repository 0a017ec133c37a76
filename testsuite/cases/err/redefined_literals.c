/* Equal literals make equal definitions, however long they are and whatever came between. */
#define MASK 0xffffffffffffffffULL
#define MASK 0xffffffffffffffffULL
#define TITLE "a title of some length"
#define TITLE "a title of some length"
#define PICK(a, b) a
#define PICK(a, b) a

#define MASK 0xfffffffffffffffeULL
#define TITLE "a title of some lengths"
#define PICK(a, b) b
int unit;
