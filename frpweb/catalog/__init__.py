"""The firm's FRP sheets and price lists."""
