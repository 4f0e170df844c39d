-- For either traffic-light bench, or for either controller driven by traffic_light.stim.

one_road_waits:  @ ((main_road = red) or (side_road = red));
main_road_warns: @ ((main_road = green) > next ~ (main_road = red));
side_road_warns: @ ((side_road = green) > next ~ (side_road = red)); -- fails on traffic_light_faulty
car_is_served:   @ ((car and (main_road = green)) > #[100ns] (side_road = green));
main_road_is_back: @ ((side_road = green) > #[100ns] (main_road = green));
