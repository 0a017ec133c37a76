/* `#` and `##` (C17 6.10.3.2 and 6.10.3.3). */
#define text(x) #x
#define value(x) text(x)
#define LIMIT 10
text(LIMIT); value(LIMIT); text(); text(  a   +  b  ); text(a/* gap */b);
text("quote\n" '\''); text((a, b)); text(a
b);

#define join(a, b) a##b
#define join_values(a, b) join(a, b)
join(LIMIT, 0); join_values(LIMIT, 0); join(LI, MIT);
join(<, <=); join(-, >); join(1e, 5); join(., 5); join(L, "wide"); join(L, 'w');

/* An empty argument pastes as nothing. */
#define three(a, b, c) [a##b##c]
three(1, , 3); three(, , 3); three(1, , ); three(, , );

/* Only the tokens that touch are joined. */
join(a b, c d);
