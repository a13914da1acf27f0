//! Leptos compiles these again for every closure that they are given. Boxed, they weigh on the
//! first download once.

use std::pin::Pin;

use leptos::prelude::Effect;

pub fn effect(action: impl FnMut() + 'static) {
    Effect::new(Box::new(action) as Box<dyn FnMut()>);
}

pub fn spawn_local(task: impl Future<Output = ()> + 'static) {
    leptos::task::spawn_local(Box::pin(task) as Pin<Box<dyn Future<Output = ()>>>);
}
