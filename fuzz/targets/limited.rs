use std::time::Duration;

/// Runs work under small limits, on a stack as large as the program's.
pub fn limited(work: impl FnOnce() + Send) {
    let budget = pappus_arith::Budget::new()
        .with_timeout(Duration::from_millis(100))
        .with_max_memory(16 << 20);
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(32 << 20)
            .spawn_scoped(scope, || budget.run(work))
            .unwrap()
            .join()
            .unwrap();
    });
}
