chara a;
