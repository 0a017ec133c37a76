struct node { struct node *next; int value; };

int length(struct node list) {
    int count = 0;
    for (; list; list = list->next)
        count++;
    return count;
}
