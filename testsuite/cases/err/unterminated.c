/*~v 8 error: stray byte 0x01 in the program [stray-character] */ /*~v 7 note: remove `␁` */
int a; 
/*~v 14 error: unterminated string: its closing `"` is missing [unterminated-quote] */ /*~v 27 note: perhaps close the string */
char *open = "never closed;
int b;
/*~v 8 error: unterminated comment: its `* /` is missing [unterminated-comment] */ /*~v 23 note: perhaps close it with `* /` */
int c; /* never closed
