int ))a;
