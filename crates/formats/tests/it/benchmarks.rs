use formats::internal::benchmarks::{packingsolver, thpack, two_bp};
use problems_container::Support;

fn data(path: &str) -> String {
    let folder = std::env::var_os("PACKWRIGHT_DATA").expect("PACKWRIGHT_DATA is set");
    std::fs::read_to_string(std::path::Path::new(&folder).join(path)).unwrap()
}

#[test]
#[ignore = "needs PACKWRIGHT_DATA"]
fn the_public_container_sets_get_their_own_number_of_containers() {
    for (file, instances, count) in
        [("BR7", 100, Some(1)), ("thpack8", 15, Some(1)), ("thpack9", 47, None)]
    {
        let text = data(&format!("container/{file}.txt"));
        let read = thpack(&text, Support::None).unwrap();
        assert_eq!(read.len(), instances);
        assert!(read.iter().all(|instance| instance.stock()[0].count == count), "{file}");
    }
}

#[test]
#[ignore = "needs PACKWRIGHT_DATA"]
fn the_published_thpack9_is_refused_at_its_first_short_line() {
    let text = data("container/thpack9-as-published.txt");
    let error = thpack(&text, Support::None).unwrap_err().to_string();
    assert!(error.starts_with("line 107: found 7 numbers where 8"), "{error}");
}

#[test]
#[ignore = "needs PACKWRIGHT_DATA"]
fn the_public_flat_sets_are_read_whole() {
    let class = data("bin2d/Class_10.2bp");
    assert_eq!(two_bp(&class).unwrap().len(), 50);
    let [items, bins] = ["items", "bins"].map(|t| data(&format!("guillotine/CW1_{t}.csv")));
    let instance = packingsolver(&items, &bins).unwrap().guillotine(false).unwrap();
    assert_eq!((instance.items()[0].value, instance.stock()[0].count), (283, Some(1)));
}

#[test]
fn a_rows_first_number_runs_along_x() {
    let text = "1 CLASS\n1 ITEMS\n1 1 NUMBER\n10 8 HBIN,WBIN\n9 5 H(I),W(I),I=1\n";
    let instance = two_bp(text).unwrap()[0].binpack(false).unwrap();
    assert_eq!((instance.stock()[0].size, instance.items()[0].size), ([10, 8], [9, 5]));
}

#[test]
fn a_truncated_file_names_what_is_missing() {
    let error = thpack("2\n1\n9 9 9\n4000000000\n", Support::None).unwrap_err().to_string();
    assert!(error.starts_with("line 4: the file ends before a box type"), "{error}");
}
